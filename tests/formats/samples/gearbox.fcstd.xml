<?xml version='1.0' encoding='utf-8'?>
<Document SchemaVersion="4">
<Objects><Object type="App::Link" name="Row"/><Object type="App::LinkElement" name="Row_i0"/></Objects>
<ObjectData>
<Object name="Left"><Properties>
<Property name="ExpressionEngine"><XLinks><XLink file="sizes.FCStd" name="Sheet"/><XLink file="R&amp;D/gear.FCStd" name="LCS"/></XLinks></Property>
<Property name="LinkedObject"><XLink file="R&amp;D/gear.FCStd" name="Body"/></Property>
</Properties></Object>
<Object name="Right"><Properties><Property name="ElementCount"><Integer value="0"/></Property>
<Property name="LinkedObject"><XLink file="R&amp;D/gear.FCStd" name="Body"/></Property></Properties></Object>
<Object name="Row"><Properties><Property name="ElementCount"><Integer value="6"/></Property>
<Property name="LinkedObject"><XLink file="écrou.FCStd" name="Body"/></Property></Properties></Object>
<Object name="Row_i0"><Properties><Property name="LinkedObject"><XLink file="écrou.FCStd" name="Body"/></Property></Properties></Object>
<Object name="Local"><Properties><Property name="LinkedObject"><XLink file="" name="Left"/></Property></Properties></Object>
</ObjectData>
</Document>
