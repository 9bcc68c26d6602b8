* Reads one record of a disk with EXCP. Return code 8 if it cannot.
READBLK  CSECT
         SAVE  (14,12)
         LR    12,15
         USING READBLK,12
         OPEN  (DISK)
READ     EXCP  IOB
STARTED  WAIT  ECB=ECB
         CLOSE (DISK)
         CLI   ECB,X'7F'
         BNE   FAILED
         WTO   'RECORD READ'
         RETURN (14,12),RC=0
FAILED   WTO   'READ FAILED'
         RETURN (14,12),RC=8
DISK     DCB   DDNAME=DISK,DSORG=PS,MACRF=E
ECB      DC    F'0'
IOB      DC    X'42000000'         Command chaining; unrelated
         DC    A(ECB)
CSW      DC    2F'0'
IOBCCWS  DC    A(SEARCH)
IOBDCB   DC    A(DISK)
         DC    2F'0'
SEEK     DC    X'000000',X'0001000001'  Cylinder 1, head 0, record 1
SEARCH   CCW   X'31',SEEK+3,X'40',5     Is this the record?
         CCW   X'08',SEARCH,0,0         No: try the next
READDATA CCW   X'06',BUFFER,X'20',80    Yes: read its data
BUFFER   DS    CL80
         END
