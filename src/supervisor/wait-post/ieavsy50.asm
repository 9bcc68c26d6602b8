* WAIT and POST.
IEAVSY50 MODULE
         ENTRY IGC001,IGC002,IEA0PT01,IEA0PT02,IEAVXMPS
*
* Entry: as a type 1 SVC; R0 the count, R1 the ECB or, negated, a list.
* Exit:  the caller's RB waits for the ECBs not yet posted.
IGC001   BASE  R9
         PROTECT
         ASSIST waitForEvents
         UNPROTECT
         BR    R14
*
* Entry: as a type 1 SVC; R0 the code, R1 the ECB or, with bit 0 on, a
*        list of ECB, ASCB and error routine.
IGC002   BASE  R9
         PROTECT
         ASSIST postFromSvc
         UNPROTECT
         BR    R14
*
* Branch entry. R10 the code, R11 the ECB; with bit 0 of R11 on, R13 is
* the ECB's ASCB and R12 an error routine. Every register is kept.
IEA0PT01 DS    0H
IEA0PT02 ASSIST postFromBranch
         BR    R14
*
* The SRB that posts in another address space.
* Entry: R0 the SRB, R14 the dispatcher. Exit: the SRB is freed.
IEAVXMPS BASE  R9
         LR    R8,R14
         ASSIST takePostRequest    R10 the code, R2 the ECB, R3 ERRET
         LOCK  LOCAL
         LA    R13,XMFRR
         SETFRR A,FRRAD=(R13),PARMAD=(R4),WRKREGS=(R11,R12)
         STM   R2,R3,0(R4)
         ST    R8,8(,R4)
         LR    R11,R2
         ASSIST postFromBranch
         UNPROTECT
         UNLOCK LOCAL
         BR    R8
*
* Its FRR retries here, so that the error routine hears of the failure
* with R0 the ECB and R1 the completion code.
XMFRR    BASE  R9
         USING SDWA,R1
         L     R4,SDWAPARM
         MVC   SDWASRSV(4),0(R4)
         MVC   SDWASRSV+4(4),SDWAABCC
         MVC   SDWASRSV+12(4),4(R4)
         MVC   SDWASRSV+32(4),8(R4)
         DROP  R1
         LR    R8,R14
         SETRP RC=4,RETADDR=XMFAILED,RECORD=YES
         BR    R8
XMFAILED BASE  R9
         UNPROTECT
         UNLOCK LOCAL
         LR    R14,R8
         LTR   R15,R3
         BNZR  R15
         BR    R14
IEAVSY5R SVCFRR
         MODEND IHAFRRS,IHASDWA
         END
