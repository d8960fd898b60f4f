// The worker in which ELK runs, so that a layout never blocks the panel. ELK answers messages by itself once loaded.

import "elkjs/lib/elk-worker.min.js";
