"""The way in for recordings: `folder` lists them, `reading` makes each a `Recording`, and `takes`
aligns those. One that fails on the way leaves a report, with a `verdict`."""
