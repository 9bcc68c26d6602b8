* The SVC first-level interruption handler.
* Entry: from the SVC new PSW.
* Exit:  to the SVC routine, enabled; to the dispatcher if it needs the
*        local lock and cannot have it; or to recovery.
IEAVESVC MODULE
         ENTRY IGCERROR
         ASSIST enterSvcHandler    Comes back only for an SVC in error
         BASE  R9
         L     R15,=V(IEAVTSVE)
         BR    R15
*
* The routine of every SVC number that has no other.
* Entry: as a type 2 SVC. Exit: abend Fnn, where nn is the number.
IGCERROR ASSIST refuseUnknownSvc
         MODEND
         END
