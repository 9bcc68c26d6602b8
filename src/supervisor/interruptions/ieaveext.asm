* The external first-level interruption handler.
* Entry: from the external new PSW.
* Exit:  to the interrupted SRB or disabled code, or the dispatcher.
IEAVEEXT MODULE
         ASSIST enterExternalHandler
         BASE  R9
         LA    R2,ROUTES-8
NEXT     LA    R2,8(,R2)
         ICM   R15,15,4(R2)
         BZ    LEAVE               Nothing to do for this code
         CLC   FLCEICOD,0(R2)
         BNE   NEXT
         BALR  R14,R15
LEAVE    ASSIST leaveHandler
*
ROUTES   DC    0F'0',X'10040000',V(IEAVRTI0)  Clock comparator
         DC    X'12020000',V(IEAVEXS)         External call
         DC    X'10050000',V(IEAVRTI1)        CPU timer
         DC    X'12010000',V(IEAVEES)         Emergency signal
         DC    X'12000000',V(IGFPXMFA)        Malfunction alert
         DC    2F'0'
         MODEND
         END
