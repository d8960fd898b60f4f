require: [tsx/cjs]
timeout: 120000

# A run must end once it has reported. Node can deadlock on leaving, if its optimising compiler is waiting on another
# thread for a garbage collection (nodejs/node#54918), so the compiler is kept on the main thread.
exit: true
node-option: [no-concurrent-recompilation]
