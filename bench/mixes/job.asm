* Runs a mix as an ordinary job.
MIX      CSECT
         STM   14,12,12(13)
         LR    12,15
         USING MIX,12
         L     3,TURNS
         COPY  MIX
FINISH   LM    14,12,12(13)
         SR    15,15
         BR    14
TURNS    DC    F'&SYSPARM'
         END
