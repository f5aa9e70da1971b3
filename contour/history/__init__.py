"""Put-away rules, tried on a warehouse's own history of moves."""
