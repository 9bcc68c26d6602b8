* DETACH (SVC 62). A subtask that has not ended is abended first.
* Entry: as a type 2 SVC, R1 a word that holds the TCB's address.
* Exit:  R15 is 0, or 4 if STAE=YES ended the subtask.
IEAVEED0 MODULE
         ENTRY IGC062
IGC062   BASE  R9
         LR    R10,R14
         LOCK  LOCAL
         ASSIST endDetachedSubtask R1 an ECB, R8 the return code
         UNLOCK LOCAL
         ASSIST waitForEcb
         LOCK  LOCAL
         PROTECT
         ASSIST removeDetachedSubtask
         UNPROTECT
         UNLOCK LOCAL
         LR    R15,R8
         BR    R10
IGC062R1 SVCFRR
         MODEND IHAFRRS
         END
