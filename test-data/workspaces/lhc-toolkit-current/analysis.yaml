{"workspace": "workspace.json", "scan": {"mu": {"from": 0, "to": 2, "points": 3}}}
