* The recording task: moves records from the buffer to SYS1.LOGREC.
* Entry: as a system task. It never ends.
IEAVTRET MODULE
         BASE  R9
NEXT     ASSIST writeNextRecord
         BZ    NEXT
         ASSIST waitForEcb
         B     NEXT
         MODEND
         END
