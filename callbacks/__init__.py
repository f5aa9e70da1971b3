"""Wiring: controls → scenario → engine → figures."""
