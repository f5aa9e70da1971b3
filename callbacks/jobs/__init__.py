"""Long runs, each in a low-priority process that streams its progress to the page."""
