<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lotgate">
    <file>station.css</file>
  </gresource>
</gresources>
