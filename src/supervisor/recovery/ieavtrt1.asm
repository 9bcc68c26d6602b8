* RTM1's entry points.
IEAVTRT1 MODULE
         ENTRY IEAVTPCK,IEAVTSVE,IEAVERES
*
* CVTBTERM points here. CALLRTM takes its entry from the table; older
* programs branch to the first word, to abend a task.
* Entry: key 0, supervisor state; R0 the TCB, R1 the completion code,
* R2 the ASID, R14 the return address. Exit: every register is kept.
         B     ABTERM-IEAVTRT1(,R15)
         DC    6A(REFUSE)          The interruption handlers' types
         DC    A(ABTERM),A(MEMTERM)
         DC    2A(REFUSE)
         DC    A(XABTERM)
ABTERM   ASSIST abendTaskHere
XABTERM  ASSIST abendTaskElsewhere
MEMTERM  ASSIST endNamedAddressSpace
REFUSE   ASSIST refuseRtmRequest
*
* Entry: disabled, from a first-level handler with its frame pushed.
* Exit: to an FRR, to a SPIE exit, or to the dispatcher.
IEAVTPCK ASSIST takeProgramCheck
IEAVTSVE ASSIST takeSvcError
*
* Entry: from the restart new PSW. Exit: the same, or back to a
* processor that was only waiting.
IEAVERES ASSIST takeRestart
         MODEND
         END
