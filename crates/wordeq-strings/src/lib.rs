//! Suffix array, LCP, range minimum and constant-time LCE.
