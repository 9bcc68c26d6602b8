* Where every FRR returns.
* Entry: supervisor state, with the FRR's answer in its SDWA.
* Exit: to the retry address, the next FRR, or the dispatcher.
IEAVTRTS MODULE
         ENTRY IEAVTRTF
IEAVTRTF SPKA  0
         STNSM PSAKMASK,X'FC'
         ASSIST takeFrrAnswer
*
* Recovery's data for the whole system.
IEAVTRV  CSECT
         DC    2F'0'
         MODEND
         END
