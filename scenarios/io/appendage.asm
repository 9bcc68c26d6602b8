* Reads one record with EXCP, and has an abnormal end appendage. With
* any PARM, the appendage asks for a retry whatever the error: the bug.
APPEND   CSECT
         SAVE  (14,12)
         LR    12,15
         USING APPEND,12
         L     2,0(,1)
         MVC   STUBBORN,1(2)       The length of the PARM
         OPEN  (DISK)
         L     3,DISK+DCBDEBAD-IHADCB
         L     3,DEBAPPAD-DEBBASIC(,3)
         MODESET KEY=ZERO
         LA    4,ABNORMAL
         ST    4,DEBXCEA-DEBAVT(,3)
         MODESET KEY=NZERO
READ     EXCP  IOB
STARTED  WAIT  ECB=ECB
         CLOSE (DISK)
         CLI   ECB,X'7F'
         BNE   FAILED
         WTO   'RECORD READ'
         RETURN (14,12),RC=0
FAILED   WTO   'READ FAILED'
         RETURN (14,12),RC=8
*
* The appendage runs under an SRB. R2 is the IOB.
         DROP  12
         USING ABNORMAL,15
ABNORMAL MVC   SEENCSW+1(7),IOBCSW-IOBSTDRD(2)
         CLI   IOBECBCC-IOBSTDRD(2),X'7F'
         BER   14                  Not final: let the system retry
         CLI   STUBBORN,0
         BER   14                  Permanent: accept it
AGAIN    B     8(,14)              Start the request again
STUBBORN DC    X'00'
SEENCSW  DC    XL8'00'             The status that it last saw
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
         DCBD  DSORG=PS
         IEZDEB
         IEZIOB
         END
