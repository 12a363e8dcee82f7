"""A whole job: one part, or every part, on a real supply and drive, over all its cases. See docs/job.md."""
