//! SMT-LIB scripts and Woorpje files.
