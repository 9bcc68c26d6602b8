* Gets and writes to 300 pages, one at a time.
GROWER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING GROWER,R10
         LA    R2,300
NEXT     GETMAIN RU,LV=4096,BNDRY=PAGE
         ST    R2,0(,R1)
         BCT   R2,NEXT
         RETURN (14,12),RC=0
         LTORG
         END
