<?xml version="1.0" encoding="UTF-8"?><testsuite name="tokenjump verify" tests="4" failures="0" errors="0" skipped="0">
<testcase classname="verify" name="gaps_shift" time="0.033"></testcase>
<testcase classname="verify" name="gaps_swap" time="0.125"></testcase>
<testcase classname="verify" name="masts" time="0.079"></testcase>
<testcase classname="verify" name="pairs" time="0.0"></testcase></testsuite>