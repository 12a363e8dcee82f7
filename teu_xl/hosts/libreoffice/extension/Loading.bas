' Runs after any document has loaded. It is Basic so that only a book that calls a TEU function
' starts LibreOffice's Python, which aborts the whole program when it cannot start.
' The build puts the constants FUNCTION_NAMES and COMMANDS_SERVICE above this text.

Sub BindLoadedBook
    Dim documents As Object, document As Object
    On Error GoTo Finish
    documents = CreateUnoService("com.sun.star.frame.GlobalEventBroadcaster").createEnumeration()
    Do While documents.hasMoreElements()
        document = documents.nextElement()
        If IsLoadingBook(document) Then
            If CallsTeu(document) Then CreateUnoService(COMMANDS_SERVICE).execute(Array(Named(document)))
        End If
    Loop
Finish:
End Sub

' A macro: address is not told which document it runs for, but that one has no window yet.
Private Function IsLoadingBook(document As Object) As Boolean
    IsLoadingBook = IsNull(document.getCurrentController()) And _
        HasUnoInterfaces(document, "com.sun.star.sheet.XSpreadsheetDocument")
End Function

Private Function CallsTeu(document As Object) As Boolean
    Dim sheet As Object
    CallsTeu = True
    If NamesCallTeu(document) Then Exit Function
    For Each sheet In document.Sheets
        If NamesCallTeu(sheet) Or CellsCallTeu(sheet) Then Exit Function
    Next
    CallsTeu = False
End Function

Private Function NamesCallTeu(owner As Object) As Boolean
    Dim defined As Object
    For Each defined In owner.NamedRanges
        If HasCall(defined.Content) Then NamesCallTeu = True
    Next
End Function

Private Function CellsCallTeu(sheet As Object) As Boolean
    Dim formulas As Object, search As Object, block As Object, row As Variant
    formulas = sheet.queryContentCells(com.sun.star.sheet.CellFlags.FORMULA)
    If formulas.Count = 0 Then Exit Function ' queryVisibleCells raises an error on no cells.
    search = sheet.createSearchDescriptor()
    search.SearchString = "TEU_"
    ' Calc's search is ten times as quick as this loop, but skips the rows that a filter hides.
    If formulas.queryVisibleCells().RangeAddressesAsString = formulas.RangeAddressesAsString Then
        If IsNull(formulas.findFirst(search)) Then Exit Function
    End If
    For Each block In formulas
        For Each row In block.getFormulaArray()
            CellsCallTeu = HasCall(Join(row))
            If CellsCallTeu Then Exit Function
        Next
    Next
End Function

Private Function HasCall(formulas As String) As Boolean
    Dim functionName As Variant
    If InStr(formulas, "TEU_") = 0 Then Exit Function
    For Each functionName In Split(FUNCTION_NAMES)
        If InStr(formulas, functionName & "(") > 0 Then HasCall = True
    Next
End Function

Private Function Named(document As Object) As Object
    Dim argument As New com.sun.star.beans.NamedValue
    argument.Name = "Model"
    argument.Value = document
    Named = argument
End Function
