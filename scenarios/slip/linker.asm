* Calls a program that does not exist.
LINKER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING LINKER,R12
         LINK  EP=ABSENT
         RETURN (14,12),RC=0
         LTORG
         END
