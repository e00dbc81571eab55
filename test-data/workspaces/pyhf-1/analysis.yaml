{"workspace": {"file": "workspace.json", "patch": "patchset.json", "point": "m300", "measurement": "signal"}, "scan": {"mu": {"from": 0, "to": 2, "points": 3}}}
