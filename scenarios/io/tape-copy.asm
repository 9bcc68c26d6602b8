* Writes three blocks to a tape, and reads them back to check them.
TAPECOPY CSECT
         SAVE  (14,12)
         LR    12,15
         USING TAPECOPY,12
         OPEN  (TAPE,OUTPUT)
         LA    3,3
NEXT     STC   3,BLOCK
WRITE    LA    1,PUT
         BAL   4,RUN
         BCT   3,NEXT
         LA    1,GETBACK
         BAL   4,RUN
         CLC   COPIES,=X'030201'
         BNE   FAILED
         CLOSE (TAPE)
         WTO   'TAPE WRITTEN AND CHECKED'
         RETURN (14,12),RC=0
FAILED   WTO   'TAPE FAILED'
         RETURN (14,12),RC=8
*
* Runs the channel program that R1 points to.
RUN      ST    1,IOBCCWS
         EXCP  IOB
         WAIT  ECB=ECB
         CLI   ECB,X'7F'
         BER   4
         B     FAILED
TAPE     DCB   DDNAME=TAPE,DSORG=PS,MACRF=E
ECB      DC    F'0'
IOB      DC    X'42000000'         Command chaining; unrelated
         DC    A(ECB)
CSW      DC    2F'0'
IOBCCWS  DC    A(0)
IOBDCB   DC    A(TAPE)
         DC    2F'0'
PUT      CCW   X'01',BLOCK,0,80
GETBACK  CCW   X'07',0,X'60',1          Rewind
         CCW   X'02',COPIES,X'60',1     The first byte of each block
         CCW   X'02',COPIES+1,X'60',1
         CCW   X'02',COPIES+2,X'20',1
COPIES   DC    XL3'00'
BLOCK    DC    CL80' '
         END
