<?php

$labels['forgot'] = 'Forgot password?';
$labels['settings'] = 'Account recovery';
$labels['settingstitle'] = 'Choose how you get back in if you forget your password (opens a new tab)';
