* Alternate CPU recovery.
IEAVTACR MODULE
         ENTRY IGFPXMFA,IGFPXEMS,IEAVTRTN,IEAVACRS,IEAVACRD
*
* Pre-processing, for a malfunction alert or an emergency signal.
* Entry: disabled, R14 the return address. Exit: LCCAACR is on.
IGFPXMFA ASSIST takeMalfunctionAlert
         BR    R14
IGFPXEMS ASSIST takeAcrRequest
         BR    R14
*
* Where the failed processor's process starts, on the survivor.
* Exit: to an FRR, or to the dispatcher.
IEAVTRTN ASSIST recoverLostWork
*
* Entry: from a spin loop, R14 the return address.
* Exit: after the other process has had a turn, every register kept.
IEAVACRS ASSIST yieldDuringSpin
         BR    R14
*
* Entry: from the dispatcher, with no current work.
* Exit: to the dispatcher, when ACR is complete.
IEAVACRD BASE  R9
YIELD    ASSIST yieldAtDispatcher
         BNZ   YIELD
         ASSIST completeAcr
         L     R15,=V(IEA0DS)
         BR    R15
         LTORG
*
* The SRB that takes its own processor offline, for VARY CPU.
* Entry: R0 the SRB. Exit: by R14, only if the processor must stay.
IEEVSTOP CSECT
         ASSIST takeOwnProcessorOffline
         BR    R14
*
* The process that is waiting for its turn.
IEAVACRW CSECT
         DC    44F'0'
         MODEND
         END
