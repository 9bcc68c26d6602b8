* Gets 64K for each of ten records, and frees it again.
LEAKER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING LEAKER,R10
         LA    R2,10
NEXT     GETMAIN R,LV=65536
         FREEMAIN R,LV=65536,A=(1)
         BCT   R2,NEXT
         RETURN (14,12),RC=0
         LTORG
         END
