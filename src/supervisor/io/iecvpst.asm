* Post status: the SRB that gives an ended request back to its driver.
* Entry: R1 the IOSB, in the driver's address space.
* Exit:  to the dispatcher, with the request ended or started again.
*
* An exit gets R2 the IOSB, and keeps R9. It returns to R14 to go on,
* 4 past it if it has taken the request over, or 8 past it to have the
* request started again.
IECVPST  MODULE
         ENTRY IECVPSTR,IECVPOST,IECVNOEX,PSTFRRTY
         ASSIST enterPostStatus    Pushes the FRR, which retries here:
IECVPSTR BASE  R9
         ASSIST testIoLockWanted
         BNZ   NEXT
         LOCK  LOCAL
NEXT     ASSIST selectIoRoutine
         BC    4,FINISH
         BC    2,LEAVE
         BALR  R14,R15             The driver's exit
         B     RECOVER
         B     LEAVE
         ASSIST startIoAfresh
         B     LEAVE
RECOVER  ASSIST recoverIoError     The error recovery procedures
         B     NEXT
FINISH   BALR  R14,R15             The driver's termination routine
LEAVE    UNPROTECT
         UNLOCK LOCAL
         L     R14,=V(IEAPDSRT)
IECVNOEX BR    R14                 Also the exit that does nothing
*
* The usual termination routine: posts the ECB that IOSUSE names.
IECVPOST ASSIST postIoRequest
         BR    R14
*
PSTFRRTY ASSIST recoverPostStatus
         BR    R14
         MODEND IHAFRRS
         END
