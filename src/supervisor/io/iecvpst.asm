* Post status: the SRB that gives an ended request back to its driver.
* Entry: R1 the IOSB, in the driver's address space.
* Exit:  to the dispatcher, with the request ended or started again.
*
* An exit gets R2 the IOSB, and keeps R2 and R9. It returns to R14 to
* go on, 4 past it if it has taken the request over, or 8 past it to
* have the request started again.
IECVPST  MODULE
         ENTRY IECVPOST
         USING IOSB,R2
         BASE  R9
         LR    R2,R1
         TM    IOSOPT,IOSPSLL
         BO    LOCKED
         LOCK  LOCAL
LOCKED   LA    R13,PSTFRRTY
         SETFRR A,FRRAD=(R13),PARMAD=(R4),WRKREGS=(R11,R12)
         ST    R2,0(,R4)
         ST    R9,4(,R4)
EXIT     ASSIST selectIoExit
         LTR   R15,R15
         BZ    RECOVER
         BALR  R14,R15
         B     RECOVER
         B     LEAVE
         ASSIST forgetIoErrors
RETRY    L     R1,IOSSRB
         L     R15,=V(IECVSTIO)
         BALR  R14,R15
         B     LEAVE
RECOVER  ASSIST recoverIoError     The error recovery procedures
         BC    4,RETRY
         BC    2,EXIT
         BC    1,LEAVE
FINISH   LA    R13,ENDFRR          A second failure must not come back
         SETFRR R,FRRAD=(R13),PARMAD=(R4),WRKREGS=(R11,R12)
         ST    R9,4(,R4)
         ASSIST forgetIoErrors
         L     R15,IOSPGAD
         BALR  R14,R15
LEAVE    UNPROTECT
         UNLOCK LOCAL
         L     R14,=V(IEAPDSRT)
         BR    R14
FAILED   MVI   IOSCOD,IOSABNC
         B     FINISH
*
* The usual termination routine: posts the ECB that IOSUSE names.
IECVPOST ASSIST postIoRequest
         BR    R14
*
PSTFRRTY BASE  R9
         L     R3,=A(FAILED)
         B     FRRBOTH
ENDFRR   BASE  R9
         L     R3,=A(LEAVE)
FRRBOTH  BASE  R9
         USING SDWA,R1
         L     R4,SDWAPARM
         MVC   SDWASRSV+8(4),0(R4)
         MVC   SDWASRSV+36(4),4(R4)
         DROP  R1
         LR    R8,R14
         SETRP RC=4,RETADDR=(R3),RECORD=YES,RECPARM=NAMES
         BR    R8
*
NAMES    DC    CL8'IECVPST',CL8'IECVPST',CL8'PSTFRRTY'
         MODEND IHAFRRS,IHASDWA,IECDIOSB
         END
