* ENQ (SVC 56) and DEQ (SVC 48).
* Entry: as a type 2 SVC, R1 the list of resources.
* Exit:  R15 is 0, or the list if any of its return codes is not.
IEAVENQ1 MODULE
         ENTRY IGC056,IGC048
IGC056   BASE  R9
         LR    R10,R14
         LOCK  LOCAL
         LOCK  CMSEQDQ
         PROTECT
         ASSIST beginResourceList  R2 the first entry, R8 the result
ENQNEXT  ASSIST findResource       R3 its major QCB, R6 its minor
         ASSIST enqueueOnResource
         BNZ   ENQNEXT
         UNPROTECT
         UNLOCK CMSEQDQ
         UNLOCK LOCAL
         ASSIST testResourcesOwned R1 an ECB, if any is not ours yet
         BZ    ENQDONE
         ASSIST waitForEcb
ENQDONE  ASSIST setMustComplete    If R5 says that an entry asked
         LR    R15,R8
         BR    R10
*
IGC048   BASE  R9
         LR    R10,R14
         LOCK  LOCAL
         LOCK  CMSEQDQ
         PROTECT
         ASSIST beginResourceList
DEQNEXT  ASSIST findResource
         ASSIST dequeueFromResource
         BNZ   DEQNEXT
         ASSIST resetMustComplete
         UNPROTECT
         UNLOCK CMSEQDQ
         UNLOCK LOCAL
         LR    R15,R8
         BR    R10
IEAVSRR1 SVCFRR
         MODEND IHAFRRS
         END
