"""Source terms: what escapes, how fast and for how long. SI units at every interface.

YB and PB are TNO's Yellow and Purple Books, as quoted in open sources. docs/consequences.md lists
those, and marks the figures that could not be checked.
"""
