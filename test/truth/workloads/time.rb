# Puts time to work.

require "time"

time = Time.parse("2001-02-03 04:05:06 +0100")
[Time.iso8601(time.iso8601), Time.httpdate(time.httpdate), Time.rfc2822(time.rfc2822)]
[Time.strptime("3 Feb 2001", "%d %b %Y"), Time.parse("12:00 UTC", time)]
