Variables {X}
Terminals {ab}
Equation: abX = Xba
LinConstraint: [>= +1|X|,+4]
LinConstraint: [<= +2|X|,+40]
SatGlucose(100)
