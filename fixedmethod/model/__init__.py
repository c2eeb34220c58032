"""What a frame is: nodes, members, supports, loads and parameters. Internal."""
