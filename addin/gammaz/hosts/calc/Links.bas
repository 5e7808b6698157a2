Option Explicit

' Runs when any document has been loaded. It is Basic so that other documents never start Python.
Sub OnLoaded(happening)
    Dim document, sheet, search
    Dim arguments(0) As New com.sun.star.beans.NamedValue
    On Error GoTo Done
    document = happening.Source
    If Not document.supportsService("com.sun.star.sheet.SpreadsheetDocument") Then Exit Sub
    For Each sheet In document.Sheets
        search = sheet.createSearchDescriptor()
        search.SearchRegularExpression = True
        search.SearchString = "(\]!|_xludf\.|_xldudf_)GZ_"
        If Not IsNull(sheet.findFirst(search)) Then
            arguments(0).Value = document
            CreateUnoService("org.gammaz.Adoption").execute(arguments())
            Exit Sub
        End If
    Next
Done:
End Sub
