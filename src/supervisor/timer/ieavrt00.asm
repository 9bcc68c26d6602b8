* STIMER (SVC 47) and TTIMER (SVC 46).
IEAVRT00 MODULE
         ENTRY IGC0004G,IGC046
*
* Entry: as a type 3 SVC; R0 flags and the exit, R1 the interval.
* Exit:  at once, or for WAIT when the interval is over.
IGC0004G BASE  R9
         LR    R10,R14
         ASSIST readTimerRequest   R2 and R3 the length of the interval
         LOCK  LOCAL
         LOCK  DISP
         PROTECT
         ASSIST startInterval      R1 an ECB to wait for, or 0
         UNPROTECT
         UNLOCK DISP
         UNLOCK LOCAL
         SR    R15,R15
         LTR   R1,R1
         BZR   R10
         ASSIST waitForEcb
         BR    R10
*
* Entry: as a type 1 SVC; R1 flags, R0 where microseconds go.
* Exit:  R0 the time that was left, in timer units.
IGC046   BASE  R9
         LR    R10,R14
         LOCK  DISP
         PROTECT
         ASSIST testInterval       R2 and R3 the time left
         UNPROTECT
         UNLOCK DISP
         ASSIST reportInterval
         BR    R10
IEAVRTR0 SVCFRR
         MODEND IHAFRRS
         END
