"""A Monte Carlo check that shares no probability code with the exact path.

It takes the dossier's figures, the fitted laws and the lethality of each zone, and nothing else:
no decision diagram, no closed form for a life law, no Rice integral and no polar grid.
"""
