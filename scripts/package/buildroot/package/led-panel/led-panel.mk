################################################################################
#
# led-panel
#
################################################################################

LED_PANEL_SITE = $(BR2_EXTERNAL_HOLTEK_LED_PATH)/../../..
LED_PANEL_SITE_METHOD = local
LED_PANEL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=build --exclude=/drivers
LED_PANEL_SUBDIR = scripts/tools
LED_PANEL_SETUP_TYPE = setuptools
LED_PANEL_LICENSE = GPL-2.0
LED_PANEL_LICENSE_FILES = LICENSE

$(eval $(python-package))
