<?php

/**
 * Links Roundcube to Resit: "Forgot password?" on the sign-in page, and "Account recovery" in Settings.
 *
 * @license MIT
 */
class resit extends rcube_plugin
{
    private $url;

    public function init()
    {
        $this->load_config();
        $url = (string) rcmail::get_instance()->config->get('resit_url', getenv('RESIT_URL'));
        $this->url = rtrim(trim($url), '/');

        if (!preg_match('~^https?://[^\s/?#]+(/[^\s?#]*)?$~i', $this->url)) {
            $advice = "Set \$config['resit_url'] to Resit's address, such as https://recover.example.com";
            rcube::raise_error(['code' => 500, 'message' => $advice], true, false);
            return;
        }

        $this->add_hook('loginform_content', [$this, 'add_recovery_link']);
        $this->add_hook('settings_actions', [$this, 'add_settings_link']);
    }

    public function add_recovery_link($form)
    {
        $this->add_texts('localization/');
        $link = html::a(['href' => $this->url . '/recover'], rcube::Q($this->gettext('forgot')));
        $form['buttons']['resit'] = ['outterclass' => 'resit-forgot', 'content' => $link];

        return $form;
    }

    public function add_settings_link($menu)
    {
        $this->add_texts('localization/');
        $menu['actions'][] = [
            'action' => 'plugin.resit',
            // Elastic gives this class its sign-in icon.
            'class' => 'twofactorauth',
            'domain' => 'resit',
            'label' => 'settings',
            'title' => 'settingstitle',
            'href' => $this->url . '/settings',
            'target' => '_blank',
            'rel' => 'noopener',
            'role' => 'link',
            // Otherwise Roundcube handles the click as a command of its own.
            'onclick' => 'return true',
        ];

        return $menu;
    }
}
