* The SVC table: an entry point and attributes for each of 256 numbers.
SVCTABLE CSECT
         DC    256XL8'00'
         END
