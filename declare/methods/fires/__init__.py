"""The size and heat of flames. SI units; YB is TNO's Yellow Book, as open sources quote it."""
