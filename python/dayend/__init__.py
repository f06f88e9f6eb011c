"""SMA/NPA classification, provisions and returns under RBI's rules."""
