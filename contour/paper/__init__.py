"""The paper's experiment and findings, run again."""
