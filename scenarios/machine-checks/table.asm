* Has a page of its own that it pages out and reads back, so that the
* page is unchanged, and later changes. It ends with 0 if the page
* still holds what it should. Its exit only records.
TABLE    CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TABLE,R12
         ESTAE EXIT,RECORD=YES
         MODESET MODE=SUP
         L     R2,=A(PAGE)
         MVC   0(8,R2),=C'ORIGINAL'
         PGOUT R,A=(2)
         STIMER WAIT,BINTVL=MOMENT
         MODESET MODE=PROB
         CLI   0(R2),C'O'          Brings the page back
READ     CLC   0(8,R2),=C'ORIGINAL'
         BNE   WRONG
         MVC   0(8,R2),=C'MODIFIED'
REREAD   CLC   0(8,R2),=C'MODIFIED'
         BNE   WRONG
         RETURN (14,12),RC=0
WRONG    RETURN (14,12),RC=8
*
EXIT     BR    R14
MOMENT   DC    F'10'
         LTORG
         DS    XL4096
PAGE     DS    XL8
         DS    XL4096
         LTORG
         END
