* EXCP (SVC 0): runs a program's own channel program.
*
* An appendage is entered in key 0 under the local lock, with R1 the
* RQE, R2 the IOB, R3 the DEB, R4 the DCB, R7 the UCB, R13 a save area
* and R15 its address. It must keep R1 and R14, and returns to R14, or
* 4 past it for no post, or 8 past it to start the request again.
IECVEXCP MODULE
         ENTRY IGC000,IECVXCHE,IECVXABE,IECVXTRM,IECVNOAP
*
* Entry: as a type 1 SVC, R1 the IOB.
* Exit:  the request is with the I/O supervisor; its ECB is cleared.
IGC000   ASSIST acceptExcp
         BASE  R9
         LA    R8,XDBASIO
         BAL   R10,GUARD
         BALR  R14,R15             The start I/O appendage
         BAL   R15,8(,R14)
         BAL   R15,8(,R14)
         BASE  R9
         UNPROTECT
         ASSIST translateExcp
         BNZR  R14
         L     R15,=V(IECVSTIO)
         BR    R15
*
* The exits that post status calls. Entry: R2 the IOSB.
IECVXCHE ASSIST enterChannelEndAppendage
         LA    R8,XDBACHE
         BASE  R10
         B     EXIT
IECVXABE ASSIST enterAbnormalEndAppendage
         LA    R8,XDBAABE
EXIT     BNZR  R14                 It has been purged
         BASE  R9
         BAL   R10,GUARD
         BALR  R14,R15
         BAL   R15,16(,R14)
         BAL   R15,16(,R14)
         BAL   R15,16(,R14)
         BAL   R15,16(,R14)
         ASSIST leaveAppendage
         BASE  R10
         UNPROTECT
         BR    R14
*
* The termination routine. Entry: R2 the IOSB. Exit: the ECB is posted.
IECVXTRM BASE  R15
         USING IOSB,R2
         L     R1,IOSUSE
         LA    R8,XDBATERM
         BAL   R10,GUARD
         ASSIST terminateExcp
         UNPROTECT
IECVNOAP BR    R14                 Also the appendage that does nothing
*
* Pushes the FRR. Entry: R1 the RQE, R8 what is about to be done.
* Exit:  by R10, with R5, R6, R11 and R12 changed.
GUARD    BASE  R5
         LA    R6,XCPFRR
         SETFRR A,FRRAD=(R6),PARMAD=(R6),WRKREGS=(R11,R12)
         ST    R1,0(,R6)
         STC   R8,4(,R6)
         BR    R10
*
XCPFRR   BASE  R9
         LR    R8,R14
         ASSIST abendExcpRequester
         SETRP RC=0,RECORD=YES,RECPARM=NAMES
         BR    R8
NAMES    DC    CL8'IECVEXCP',CL8'IECVEXCP',CL8'XCPFRR'
         MODEND IHAFRRS,IHASDWA,IECDIOSB,IECDXDBA
         END
