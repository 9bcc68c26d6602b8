* Writes 120 messages: more than the system has buffers for.
CHATTER  CSECT
         SAVE  (14,12)
         LR    12,15
         USING CHATTER,12
         LA    3,120
NEXT     WTO   'STILL WORKING'
         BCT   3,NEXT
         WTO   'ALL DONE'
         RETURN (14,12),RC=0
         END
