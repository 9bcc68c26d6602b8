* ATTACH (SVC 42).
* Entry: as a type 3 SVC, R15 the list, R1 the subtask's parameter.
* Exit:  R1 the subtask's TCB, R15 0.
IEAVEAT0 MODULE
         ENTRY IGC042
IGC042   BASE  R9
         LR    R10,R14
         ASSIST checkAttachList
         LOCK  LOCAL
         PROTECT
         ASSIST attachSubtask
         UNPROTECT
         UNLOCK LOCAL
         BR    R10
IGC042R1 SVCFRR
         MODEND IHAFRRS
         END
