"""Says what each file is, which of them lists the loans, and what was left unread."""
