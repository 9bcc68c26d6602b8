* EXCP (SVC 0): runs a program's own channel program.
*
* An appendage is entered in key 0 under the local lock, with R1 the
* RQE, R2 the IOB, R3 the DEB, R4 the DCB, R7 the UCB, R13 a save area
* and R15 its address. It must keep R1 and R14, and returns to R14, or
* 4 past it for no post, or 8 past it to start the request again.
IECVEXCP MODULE
         ENTRY IGC000,IECVXCHE,IECVXABE,IECVXTRM,IECVNOAP,XCPFRR
*
* Entry: as a type 1 SVC, R1 the IOB.
* Exit:  the request is with the I/O supervisor; its ECB is cleared.
IGC000   ASSIST acceptExcp         Pushes the FRR
         BALR  R14,R15             The start I/O appendage
         BAL   R15,8(,R14)
         BAL   R15,8(,R14)
         ASSIST translateExcp      Pops it
         BNZR  R14
         BASE  R9
         L     R15,=V(IECVSTIO)
         BR    R15
*
* The exits that post status calls. Entry: R2 the IOSB.
IECVXCHE ASSIST enterChannelEndAppendage
         BASE  R10
         B     EXIT
IECVXABE ASSIST enterAbnormalEndAppendage
EXIT     BNZR  R14                 It has been purged
         BALR  R14,R15
         BAL   R15,16(,R14)
         BAL   R15,16(,R14)
         BAL   R15,16(,R14)
         BAL   R15,16(,R14)
         ASSIST leaveAppendage
         BR    R14
*
* The termination routine. Entry: R2 the IOSB. Exit: the ECB is posted.
IECVXTRM ASSIST terminateExcp
IECVNOAP BR    R14                 Also the appendage that does nothing
*
XCPFRR   ASSIST abendExcpRequester
         BR    R14
         MODEND
         END
