* SPIE.
IEAVTB00 MODULE
         ENTRY IGC0001D,IEAVTSPI,IEAVTSPR,IEAVTSPE
*
* Entry: as a type 3 SVC, R1 the PICA. Exit: R1 the one before it.
IGC0001D ASSIST changeSpie
         BR    R14
*
* Entry: under an SVRB, after a program check in a task with a SPIE.
* Exit: to the task's exit, or to its abend.
IEAVTSPI ASSIST enterSpieExit
*
* The exit returns here, in problem state. SVC 14 knows the address.
IEAVTSPR SVC   14
IEAVTSPE DC    H'0'
         MODEND
         END
