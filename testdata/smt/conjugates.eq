Variables {X}
Terminals {ab}
Equation: abX = Xba
SatGlucose(100)
