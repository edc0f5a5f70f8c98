// Gives back the macros that prologue.inc has hidden.

#pragma pop_macro("F")
#pragma pop_macro("abs")
#pragma pop_macro("max")
#pragma pop_macro("min")
#pragma pop_macro("round")
