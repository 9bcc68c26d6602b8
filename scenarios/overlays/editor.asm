* Moves a name into a field, for as many bytes as its record says. Much
* later it calls the subroutine that follows the field.
EDITOR   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING EDITOR,R12
         STIMER WAIT,BINTVL=SECOND
         LH    R2,LENGTH
         BCTR  R2,0
COPY     EX    R2,MOVE
         STIMER WAIT,BINTVL=SECOND
         BAL   R14,PRINT
         RETURN (14,12),RC=0
MOVE     MVC   NAME(0),RECORD
SECOND   DC    F'100'
LENGTH   DC    H'8'
RECORD   DC    CL8'SMITH',XL8'00'
NAME     DS    CL8
PRINT    LA    R15,0
         BR    R14
         LTORG
         END
