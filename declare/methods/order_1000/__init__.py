"""The forecast of a chemical accident by order 1000 of Ukraine's interior ministry (2019)."""
